"""Tables of links, nodes and requests, as text or in a workbook."""
