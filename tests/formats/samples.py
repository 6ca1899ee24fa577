"""One small network of our own in every format: Ash – Elm – Oak, with capacities 100 and 40."""

import io
import json

from openpyxl import Workbook


def workbook(**sheets):
    book = Workbook()
    file = io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


GML = """graph [ node [ id 1 label "Ash" ] node [ id 2 label "Elm" ] node [ id 3 label "Oak" ]
edge [ source 1 target 2 bw 100 ] edge [ source 2 target 3 bw 40 ] ]"""

GRAPHML = """<graphml><key id="c" for="edge" attr.name="capacity"/><graph edgedefault="undirected">
<node id="Ash"/><node id="Elm"/><node id="Oak"/>
<edge source="Ash" target="Elm"><data key="c">100</data></edge>
<edge source="Elm" target="Oak"><data key="c">40</data></edge></graph></graphml>"""

GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="urn:any"><graph>
<attributes class="edge"><attribute id="0" title="Capacity"><default>40</default></attribute></attributes>
<nodes><node id="a" label="Ash"><viz:position x="3" y="4"/></node>
<node id="e" label="Elm"/><node id="o" label="Oak"/></nodes>
<edges><edge source="a" target="e"><attvalues><attvalue for="0" value="100"/></attvalues></edge>
<edge source="e" target="o" weight="7"/></edges></graph></gexf>"""

SNDLIB_NATIVE = """?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
)
NODES (
  Ash ( 5.0 45.0 )  # a remark
  Elm (6.0 45.0)
  Oak
)
LINKS (
  one ( Ash Elm ) 100.0 0.0 2.5 0.0 ( )
  two ( Elm Oak ) 40.0 0.0 0.0 0.0 ( 10.0 1.0 400.0 9.0 )
)
DEMANDS (
  d ( Ash Oak ) 1 12.5 3
  d ( Ash Oak ) 1 4.0 UNLIMITED
  idle ( Oak Ash ) 1 0.0 UNLIMITED
)
ADMISSIBLE_PATHS (
  d (
    p ( one two )
  )
)
"""

SNDLIB_XML = """<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes coordinatesType="pixel"><node id="Ash"><coordinates><x>5</x><y>45</y></coordinates></node>
<node id="Elm"/><node id="Oak"/></nodes><links>
<link id="one"><source>Ash</source><target>Elm</target>
<preInstalledModule><capacity>100</capacity></preInstalledModule></link>
<link id="two"><source>Elm</source><target>Oak</target>
<preInstalledModule><capacity>40</capacity></preInstalledModule></link></links></networkStructure>
<demands><demand id="d"><source>Ash</source><target>Oak</target>
<demandValue> 12.5 </demandValue></demand></demands>
</network>"""

NODE_LINK = json.dumps(
    {
        "graph": {"demands": {"0": {"2": 12.5}}},
        "nodes": [
            {"id": 0, "name": "Ash", "pos": [5, 45]},
            {"id": 1, "name": "Elm"},
            {"id": 2, "name": "Oak"},
        ],
        "edges": [
            {"source": 0, "target": 1, "capacity": 100, "dist": 400, "ecmp_fwd": {"uni": 9}},
            {"source": 1, "target": 2, "capacity": 40},
        ],
    },
    indent=1,
)

REPETITA = """NODES 3
label x y
Ash 0.0 0.0
Elm 0.0 0.0
Oak 0.0 0.0

EDGES 2
label src dest weight bw delay
up 0 1 10 100000 1500
on 1 2 10 40000 250
"""

BRITE = """Topology: ( 3 Nodes, 2 Edges )
Model (1 - RTWaxman): 3 1000

Nodes: ( 3 )
7\t10\t20\t1\t1\t-1\tRT_NODE
8\t30\t20\t2\t2\t-1\tRT_NODE
9\t50\t60\t1\t1\t-1\tRT_NODE

Edges: ( 2 )
0\t7\t8\t20.0\t0.5\t100.0\t-1\t-1\tE_RT\tU
1\t8\t9\t44.7\t-1.0\t40.0\t-1\t-1\tE_RT\tU
"""

ROCKETFUEL = "Ash,+North1 Elm,+South2 7\nElm,+South2 Ash,+North1 7\nElm,+South2 Oak3 2\n"

ROCKETFUEL_MAP = """7 @Ash,+North + bb\t(1) &1 -> <8> {-3}  =a.example.net r0
8 @Elm,+South \t(2) -> <7> <9>  =10.0.0.8! r1
9 @? (1) -> <8>  =c.example.net r0
-3 =far.example.org r1
"""

NET2PLAN = """<network name="woods" version="5">
<node id="2" xCoord="5" yCoord="45" name="Ash"><attribute key="cpu" value="8"/></node>
<node id="3" xCoord="6" yCoord="45" name="Elm"/><node id="4" xCoord="7" yCoord="44" name="Oak"/>
<layer id="1" name="IP" isDefaultLayer="true" linkCapacityUnitsName="Mbps" demandTrafficUnitsName="Mbps">
<link id="5" originNodeId="2" destinationNodeId="3" capacity="100" lengthInKm="300"
 propagationSpeedInKmPerSecond="200000"/>
<link id="6" originNodeId="3" destinationNodeId="4" capacity="40" lengthInKm="75"
 propagationSpeedInKmPerSecond="300000"/>
<demand id="7" ingressNodeId="2" egressNodeId="4" offeredTraffic="12.5"/><sourceRouting/></layer></network>"""

GRAPHVIZ = 'graph woods {\n  Ash [cpu=8];\n  Ash -- Elm [bw=100];\n  Elm -- Oak [bw="40"];\n}\n'

EDGE_LIST = "Ash Elm {'bw': 100, 'tags': ['old']}\nElm Oak {'bw': 40}\n"

# Tables in other layouts, for damaging.
LAYOUTS = {
    "counted": "3 2\n5 5 8\n9 1 4\n2 7 4\n0 1 100 1.5\n1 2 40 2\n",
    "captioned": "# Nodes: id cpu\na 8\nb 4\n\nLINKS 1\nsrc dst bw\na b 100\nDEMANDS\na b 5\n",
    "tagged": "c woods\np edge 3 2\nn 1 8\nn 2 8\nn 3 4\ne 1 2 100\ne 2 3 40\n",
    "matrix": ",a,b,c\na,0,100,0\nb,100,0,40\nc,0,40,0\n",
    "neighbours": "0: 1 2\n1: 0 2 3\n2: 0 1\n3: 1\n",
    "pairs": "[(0, 1, 100), (1, 2, 40)]",
}

WORKLOADS = {
    "requests": "id,from,to,chain,bw,arrival\nx,Ash,Oak,f>g,1;2;3,4\ny,Elm,Oak,,2.5,\n",
    "dated": 'from,to,chain,cpu,start,end\nAsh,Oak,"f,g","2,3",2026-01-05 10:00,31/01/2026 1:00 PM\n',
    "timed": "from,to,Arrival (s),duration,unit\nAsh,Oak,3,1h30m,min\nElm,Oak,0:05:00,2,min\n",
    "traffic": "Gbps,Ash,Elm,Oak\nAsh,0,1,2\nElm,3,0,4\nOak,5,6,0\n",
    "series": "0 1 2 3 0 4 5 6 0\n",
    "listed": '{"demands": [{"from": "Ash", "to": "Oak", "bw": [1, 2], "chain": ["f"]}, ["Ash", "Elm", 3]]}',
}

CSV = "source,target,capacity,delay\nAsh,Elm,100,1.5\nElm,Oak,40,0.25\n"

XLSX = workbook(
    About=[["Our backbone"]],
    Sites=[["Site", "CPU", "Functions"], ["Ash", 8, "nat; dpi"], ["Elm"], ["Oak", 0]],
    Cables=[
        ["Spring survey"],
        [],
        ["From", "To", "Capacity (Gbps)"],
        ["Ash", "Elm", 0.1],
        ["Elm", "Oak", 0.04],
    ],
    Requests=[["src", "dst", "bw", "chain"], ["Ash", "Oak", 12.5, "nat"]],
)

PAJEK = """*Vertices 3
1 "Ash" 0.1 0.2 ellipse
2 "Elm" 0.5 0.5
3 "Oak" 0.9 0.2
*Edges
1 2 1.0 capacity 100
2 3 1.0 capacity 40
"""

SAMPLES = {
    "GML": GML,
    "GraphML": GRAPHML,
    "GEXF": GEXF,
    "SNDlib native": SNDLIB_NATIVE,
    "SNDlib XML": SNDLIB_XML,
    "Node-link JSON": NODE_LINK,
    "REPETITA": REPETITA,
    "BRITE": BRITE,
    "Rocketfuel": ROCKETFUEL,
    "Rocketfuel map": ROCKETFUEL_MAP,
    "Net2Plan": NET2PLAN,
    "Graphviz": GRAPHVIZ,
    "Pajek": PAJEK,
    "networkx edge list": EDGE_LIST,
    "Table": CSV,
}
