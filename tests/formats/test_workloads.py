"""Demands and requests: how they name nodes, their matrices, their times and their lists."""

import datetime

import pytest

from scfp_gui import InputError
from scfp_gui.formats.questions import AmbiguousFileError
from tests.formats.facts import cores_of, demands_of, times_of, warns
from tests.formats.samples import CSV, workbook

# Mentioned in the order 0, 2, 3, 1.
NUMBERED = "from,to,capacity\n0,2,900\n0,3,900\n1,2,900\n"
SHIFTED = (
    "graph [ "
    + " ".join(f'node [ id {at} label "{at + 1}" ]' for at in range(4))
    + " edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"
)


@pytest.fixture
def onto(read, beside):
    return lambda network, demands, **options: read(network, demands=beside(demands), **options)


@pytest.mark.parametrize(
    "demands",
    [
        "0 5 0 0\n0 0 0 0\n0 0 0 9\n7 0 0 0\n",
        "4\n0 5 0 0\n0 0 0 0\n0 0 0 9\n7 0 0 0\n",
        "0,1,2,3\n0,5,0,0\n0,0,0,0\n0,0,0,9\n7,0,0,0\n",
        "3,2,1,0\n0,0,0,7\n9,0,0,0\n0,0,0,0\n0,0,5,0\n",
        "0,0,5,0,0\n1,0,0,0,0\n2,0,0,0,9\n3,7,0,0,0\n",
        ",0,1,2,3,Total\n0,0,5,0,0,5\n1,0,0,0,0,0\n2,0,0,0,9,9\n3,7,0,0,0,7\nTotal,7,5,0,9,21\n",
        "from\\to,0,1,3\n0,,5\n2,,,9\n3,7\n",
        "[[0. 5. 0. 0.]\n [0. 0. 0. 0.]\n [0. 0. 0. 9.]\n [7. 0. 0. 0.]]",
        "0 5 0 0 0 0 0 0 0 0 0 9 7 0 0 0\n",
        "1700000000,0,5,0,0,0,0,0,0,0,0,0,9,7,0,0,0\n",
        "5 0 0 0 0 0 0 0 9 7 0 0\n",
        "4 3\n0 1 5\n2 3 9\n3 0 7\n",
        "d 0 1 5\nd 2 3 9\nd 3 0 7\n",
        "0,0,1,5\n1,2,3,9\n2,3,0,7\n",
        "10 0 1 5\n20 2 3 9\n20 3 0 7\n",
        "0.0,1.0,5\n2.0,3.0,9\n3.0,0.0,7\n",
        "(0, 1): 5\n(2, 3): 9\n(3, 0): 7\n",
        "s,t,bw\n0,1,5\n2,3,9\n3,0,7\n",
        "id,src,dst,bw\n#1,0,1,5\n# the rest\n#2,2,3,9\n#3,3,0,7\n",
        "LINKS\n0 2 9\n0 3 9\nDEMANDS\n0 1 5\n2 3 9\n3 0 7\n",
        '[{"from": 0, "to": 1, "bw": 5}, {"from": 2, "to": 3, "bw": 9}, {"from": 3, "to": 0, "bw": 7}]',
    ],
)
def test_the_same_demands_in_many_layouts(onto, demands):
    assert demands_of(onto(NUMBERED, demands)) == "0>1:5 2>3:9 3>0:7"


def test_a_matrix_with_no_names_follows_a_list_of_nodes_and_otherwise_their_numbers(onto):
    matrix = "0 5 0\n0 0 0\n0 0 0\n"
    assert demands_of(onto("s10,s2\ns2,s9\n", matrix)) == "s2>s9:5"
    listed = onto("graph [ node [ id 2 ] node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]", matrix)
    assert demands_of(listed) == "2>0:5"
    assert warns(listed, "order of the nodes: 2, 0, 1")
    assert warns(onto(CSV, matrix), "order of the nodes: Ash, Elm, Oak")


def test_a_matrix_may_be_for_the_hosts_alone(onto):
    network = "graph { h1 [type=host]; s [type=switch]; h2 [type=host]; h3 [type=host]; s -- {h1 h2 h3} }"
    assert demands_of(onto(network, "0 1 0 0 0 2 0 0 0\n")) == "h1>h2:1 h2>h3:2"


@pytest.mark.parametrize("matrix", ["0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0 1\n1 1 1 1 0\n", "0 " * 25])
def test_a_matrix_of_another_size_is_refused_as_one(onto, matrix):
    with pytest.raises(InputError, match="the matrix has 5 rows and no names, but the network has 4 nodes"):
        onto(NUMBERED, matrix)


def test_of_several_matrices_the_user_takes_one_or_the_peak(onto):
    network = "0,1\n1,2\n"
    lines = "0 1 0 0 0 8 0 0 0\n0 4 0 0 0 2 3 0 0\n"
    with pytest.raises(AmbiguousFileError, match=r"(?s)2 traffic matrices.*--matrix 1.*--matrix peak"):
        onto(network, lines)
    assert demands_of(onto(network, lines, matrix="2")) == "0>1:4 1>2:2 2>0:3"
    assert demands_of(onto(network, lines, matrix="peak")) == "0>1:4 1>2:8 2>0:3"
    with pytest.raises(InputError, match="no matrix 3; the last is 2"):
        onto(network, lines, matrix="3")


@pytest.mark.parametrize("top", ["Demand [Gb/s],Ash,Oak", "Gbps,Ash,Oak", "Traffic in Gbit/sec\n,Ash,Oak"])
def test_a_matrix_may_have_its_unit_in_the_corner_or_above(onto, top):
    assert demands_of(onto(CSV, f"{top}\nAsh,0,2\nOak,0,0\n", bandwidth_unit="Mbit/s")) == "Ash>Oak:2000"


def test_all_the_names_of_a_table_are_ids_or_all_are_labels(onto, read, beside):
    assert demands_of(onto(SHIFTED, "from,to,bw\n1,2,5\n2,4,7\n")) == "1>2:5 2>4:7"
    assert demands_of(onto(SHIFTED, "from,to,bw\n1,2,5\n0,3,7\n")) == "1>4:7 2>3:5"
    with pytest.raises(AmbiguousFileError, match="--demand-layout labels"):
        onto(SHIFTED, "from,to,bw\n1,2,5\n")
    assert demands_of(onto(SHIFTED, "from,to,bw\n1,2,5\n", demand_layout="labels")) == "1>2:5"
    assert cores_of(read(SHIFTED, nodes=beside("node,cpu\n1,10\n2,20\n4,40\n"))) == [10, 20, None, 40]


def test_demands_that_all_leave_one_node_or_fit_nowhere_get_a_warning(onto):
    assert warns(onto(NUMBERED, "from,to\n0,1\n0,2\n0,3\n0,1\n"), "leave one node")
    assert warns(onto(NUMBERED, "from,to,bw\n0,1,5e6\n"), "same unit")


@pytest.mark.parametrize(
    ("titles", "rows", "times", "unit"),
    [
        ("arrival,departure", ["0.1,0.3", "5,inf"], [(0.1, 0.2), (5, None)], ""),
        ("start,end", ["2,7"], [(2, 5)], ""),
        ("Start time,End time (min)", ["1,3"], [(1, 2)], "min"),
        ("Arrival (min),Duration (min)", ["2,7"], [(2, 7)], "min"),
        ("arrival_ms,lifetime_s", ["500,2"], [(500, 2000)], "ms"),
        ("Arrival [seconds],Holding time (hours)", ["30,0.5"], [(30, 1800)], "s"),
        ("arrival,duration", ["30 s,2 min", "1 min,1h30m"], [(30, 120), (60, 5400)], "s"),
        ("arrival,duration,duration_unit", ["0 s,2,min"], [(0, 120)], "s"),
        ("arrival,duration", ["s,min", "30,2"], [(30, 120)], "s"),
        ("arrival,finish", ["08:00:00,08:30:15"], [(28800, 1815)], "s"),
        (
            "timestamp,duration",
            ["2026-03-01 23:59:30,0 days 00:05:00", "2026-03-02T01:00:00+01:00,PT1H"],
            [(0, 300), (30, 3600)],
            "s",
        ),
        ("start,end", ["31/01/2026 10:00,01/02/2026 10:00"], [(0, 86400)], "s"),
        ("start,end", ["1/31/2026 11:00 AM,1/31/2026 1:00 PM"], [(0, 7200)], "s"),
        ("start,end", ["01.02.2026,03.02.2026"], [(0, 172800)], "s"),
    ],
)
def test_times_are_brought_to_one_unit(onto, titles, rows, times, unit):
    lines = [f"Ash,Oak,{row}" if any(map(str.isdigit, row)) else f",,{row}" for row in rows]
    imported = onto(CSV, "\n".join([f"source,target,{titles}", *lines]))
    assert (times_of(imported), imported.scenario.units.time) == (times, unit)


def test_a_workbook_has_dates_of_its_own(onto):
    noon = datetime.datetime(2026, 5, 1, 12)
    rows = [
        ["Ash", "Oak", noon + datetime.timedelta(minutes=at), datetime.timedelta(hours=26)] for at in (0, 90)
    ]
    sheet = workbook(a=[["from", "to", "arrival", "duration"], *rows])
    assert times_of(onto(CSV, sheet, time_unit="h")) == [(0, 26), (1.5, 26)]


def test_what_is_unclear_about_times_is_asked_or_warned_of(onto):
    dates = "from,to,start,end\nAsh,Oak,01/02/2026,03/02/2026\n"
    with pytest.raises(AmbiguousFileError, match="day-first"):
        onto(CSV, dates)
    assert times_of(onto(CSV, dates, demand_layout="month-first", time_unit="d")) == [(0, 59)]
    assert warns(onto(CSV, "from,to,arrival,Duration (min)\nAsh,Oak,3,2\n"), "--time-unit")
    assert warns(onto(CSV, "from,to,arrival,duration,end\nAsh,Oak,3,2,9\n"), "The duration was used")
    unknown = "from,to,arrival,t_release\nAsh,Oak,3,9\n"
    assert warns(onto(CSV, unknown), '--columns "end=t_release"')
    assert times_of(onto(CSV, unknown, columns="end=t_release")) == [(3, 6)]
    with pytest.raises(InputError, match="line 2: it does not end after it arrives"):
        onto(CSV, "from,to,arrival,end\nAsh,Oak,3,2\n")


@pytest.mark.parametrize(
    ("chain", "load"),
    [
        ("fw,nat", "2,3"),
        ("fw>nat", "2, 3"),
        ("fw>nat", "2 3"),
        ("['fw', 'nat']", "[2, 3]"),
        ("['fw' 'nat']", "[2. 3.]"),
        ('[""fw"",""nat""]', "[2,3]"),
        ("(fw, nat)", "(2.0, 3.0)"),
        ("[np.str_('fw'), np.str_('nat')]", "[np.int64(2), np.int64(3)]"),
    ],
)
def test_lists_as_programs_print_them(onto, chain, load):
    rows = f'from,to,chain,cpu\nAsh,Oak,"{chain}","{load}"\nAsh,Oak,[],[]\nAsh,Oak,nan,NaN\n'
    requests = onto(CSV, rows).scenario.requests
    assert [(r.chain, r.load) for r in requests] == [(("fw", "nat"), (2, 3)), ((), 1), ((), 1)]


def test_a_comma_is_a_decimal_mark_where_no_list_fits_and_a_question_where_both_do(onto):
    def loads(rows, **options):
        return [
            request.load
            for request in onto("from,to\nAsh,Oak", "from,to,chain,cpu\n" + rows, **options).scenario.requests
        ]

    assert loads('Ash,Oak,f>g,"2,3"\nAsh,Oak,f,"1,5"\n') == [2.3, 1.5]
    assert loads('Ash,Oak,f>g,"2,3"\nAsh,Oak,f>g>h,"1,5,2"\n') == [(2, 3), (1, 5, 2)]
    with pytest.raises(AmbiguousFileError, match='"2,3" could be a list'):
        loads('Ash,Oak,f>g,"2,3"\n')
    assert loads('Ash,Oak,f>g,"2,3"\n', decimal="comma") == [2.3]
    assert loads('Ash,Oak,f>g,"2,3"\n', demand_layout="comma-lists") == [(2, 3)]


def test_bad_requests_stop_the_import_unless_they_may_be_skipped(onto):
    rows = "from,to,bw\nAsh,Oak,1\nAsh,Yew,2\nElm,,3\nElm,Oak,fast\nOak,Ash,5\n"
    with pytest.raises(InputError, match=r"line 4: the demand has no target.*--skip-bad-requests"):
        onto(CSV, rows)
    imported = onto(CSV, rows, skip_bad_requests=True)
    assert demands_of(imported) == "Ash>Oak:1 Oak>Ash:5"
    assert warns(imported, "(line 4)")
    assert warns(imported, "(line 3, line 5)")
    with pytest.raises(InputError, match='line 2: the source "Fir"'):
        onto(CSV, "from,to\nFir,Oak\nYew,Oak\n", skip_bad_requests=True)


def test_a_missing_bandwidth_among_others_gets_a_warning(onto):
    assert warns(onto(CSV, "from,to,bw\nAsh,Oak,4\nElm,Oak,n/a\n"), "No bandwidth for 1 request")
