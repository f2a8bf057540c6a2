"""Text in each encoding that users save gives the same labels."""

import io

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fastasp as fa

XML = '<?xml version="1.0" encoding="{}"?><graphml><graph><node id="{}"/></graph></graphml>'
WESTERN = "abcéüñçÅßœ€„µ"


def nodes(data):
    return list(fa.read(io.BytesIO(data)).nodes)


@given(st.text(st.characters(categories=["Lu", "Ll", "Lo"]), min_size=1, max_size=6))
@example("TNF-β")
@example("Ã©")
def test_unicode_stays_as_it_is(name):
    text = f"source,target\n_{name},_\n"
    for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-32":
        assert nodes(text.encode(encoding)) == [f"_{name}", "_"]
    assert nodes(f"\ufeff{text}".encode("utf-16-be")) == [f"_{name}", "_"]


@given(st.lists(st.sampled_from(WESTERN), min_size=1, max_size=5).map("x".join))
def test_windows_1252(name):
    assert nodes(f"source,target\n_{name},_\n".encode("cp1252")) == [f"_{name}", "_"]


@pytest.mark.parametrize(
    ("declared", "used"),
    [("ISO-8859-1", "utf-8"), ("ISO-8859-7", "iso8859-7"), ("UTF-16LE", "utf-16-le")],
)
def test_xml_is_utf8_if_it_can_be_and_else_as_declared(declared, used):
    assert nodes(XML.format(declared, "TNF-β").encode(used)) == ["TNF-β"]


@pytest.mark.parametrize(
    ("data", "why"),
    [
        ("a b\n".encode("utf-16") + b"\x00\xd8a\x00", "not valid"),  # half a surrogate pair
        (b"a \x81\n", "not valid"),
        ("a b\n".encode("utf-16-le"), "without a byte-order mark"),
        ("".encode("utf-8-sig"), "empty"),
        ("".encode("utf-16"), "empty"),
        ("\n".encode("utf-16"), "empty"),
    ],
)
def test_what_is_not_text_is_refused(data, why):
    with pytest.raises(fa.ReadError, match=why):
        nodes(data)
