import pytest

from scfp_gui import load
from scfp_gui.model import InputError
from scfp_gui.model.json_reader import parse_json

# The first line holds harmless look-alikes of every fault.
DECOYS = r"NaN -Infinity Infinity 1e999 \" \\ud800 \ud83d\ude00 } " + "[" * 200 + " " + "9" * 5000
LINES = (
    '{"format":"scfp-scenario","version":1,"name":" ' + DECOYS + '",',
    '"network":{"links":[],"nodes":[{"id":"b","cost":1},{"id":"a",',
    "FAULT}]}}",
)
FAULTS = [
    ('"cost":NaN', 8, "NaN is not a finite number"),
    ('"cost":\tInfinity', 9, "Infinity is not a finite number"),
    ('"x":-Infinity', 5, "-Infinity is not a finite number"),
    ('"extra":{"a":[1,NaN]}', 17, "NaN is not a finite number"),
    ('"cost":nan', 8, "nan is not a finite number"),
    ('"x":-Inf', 5, "-Inf is not a finite number"),
    ('"cost":' + "9" * 5000, 8, "a number has too many digits"),
    (r'"label":"a\ud800"', 11, "half of a surrogate pair"),
    (r'"label":"\uD83D\uDE00\uDE00"', 22, "half of a surrogate pair"),
    ('"cost":1,"extra":{"cost":1},"cost" :2', 29, 'the field "cost" appears twice'),
    (r'"extra":{"é":1,"\u00e9":2}', 16, 'the field "é" appears twice'),
    ('"extra":' + "[" * 200 + "]" * 200, 105, "nested deeper than the limit"),
    ('"extra":' + "[" * 10**5, 105, "nested deeper than the limit"),
    ('"cost" 1', 8, "Expecting ':'"),
]
faults = pytest.mark.parametrize(("fault", "column", "cause"), FAULTS, ids=lambda value: str(value)[:20])


def text_with(fault, line_end="\n"):
    return line_end.join(LINES).replace("FAULT", fault)


def refusal(text, folder):
    path = folder / "s.json"
    path.write_bytes(text.encode())
    with pytest.raises(InputError) as caught:
        load(path)
    return str(caught.value).removeprefix(f"{path}: ")


@faults
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=repr)
def test_a_scenario_is_refused_at_the_fault(fault, column, cause, line_end, tmp_path):
    message = refusal(text_with(fault, line_end), tmp_path)
    assert message.startswith(f"line 3, column {column}: ")
    assert cause in message


@faults
def test_other_json_is_refused_at_the_fault(fault, column, cause):
    with pytest.raises(InputError, match=f"^line 3, column {column}: .*{cause}"):
        parse_json(text_with(fault))


@pytest.mark.parametrize(("fault", "column"), [('"x":-1e999', 5), ('"extra":{"a":[1e9,1.5E+400]}', 19)])
def test_a_number_too_large_for_a_float_is_refused_at_its_place(fault, column, tmp_path):
    message = refusal(text_with(fault), tmp_path)
    assert message.startswith(f'line 3, column {column}: network.nodes[1] ("a")')
