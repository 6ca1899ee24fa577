"""The columns and codes of the arrays that pass to and from the compiled search."""

# A site: a node where a stage can go.
SITE_NODE, SITE_POOL = range(2)

# A step: one flow to route between two of the layered graph's stages.
FROM_STAGE, TO_STAGE, BACKWARD, APART, ONLY_LISTED, LIST_START, LIST_END = range(7)
STEP_COLUMNS = 7

# A label: a partial embedding that ends on a node. NEXT chains the labels of one node or one stage.
HOPS, FLOW_HOPS, NODE, PARENT, VIA, ORIGIN, NEXT = range(7)
LABEL_COLUMNS = 7
PRICE, DELAY, FLOW_DELAY = range(3)
VALUE_COLUMNS = 3

# VIA is a link, or SETS_OUT for a label that starts a step, or PLACED − site for one that ends it.
# A placed label keeps its step in ORIGIN.
SETS_OUT = -1
PLACED = -2
NONE = -1

# A trace has this head for each stage, from the last back to the first, and then that many links.
TRACE_SITE, TRACE_STEP, TRACE_COUNT = range(3)
TRACE_HEAD = 3

# How a search ended.
FOUND, NOTHING, OUT_OF_LABELS, CANCELLED, BAD_PRICE = range(5)
