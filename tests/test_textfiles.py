import io
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ehrhart_cg import EhrhartError, InputError, InputTypeError, LimitError
from ehrhart_cg.textfiles import read_lines

LINES = ["group;λ;μ;ν", "", "A2;1,1;1,1;1,1"]


def lines_of(content, encoding=None):
    return list(read_lines(io.BytesIO(content), encoding))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1253"]
)
def test_encodings_and_line_endings_do_not_matter(encoding, ending):
    many = LINES * 2000  # so that characters and endings straddle blocks
    assert lines_of(ending.join(many).encode(encoding)) == many
    assert lines_of((ending.join(LINES) + ending).encode(encoding)) == LINES


def test_a_code_page_is_assumed_with_a_warning_unless_it_is_named(caplog):
    assert lines_of("вес".encode("cp1251"), "cp1251") == ["вес"]
    assert not caplog.text
    assert lines_of("1\nZoë – 2€\né".encode("cp1252")) == ["1", "Zoë – 2€", "é"]
    assert len(caplog.records) == 1
    assert "line 2" in caplog.text


def test_an_empty_file_has_no_lines():
    assert lines_of(b"") == []


@pytest.mark.parametrize(
    ("content", "encoding", "cause"),
    [
        (b"PK\x03\x04", None, "workbook"),
        (b"\x1f\x8b\x08", None, "compressed"),
        ("12".encode("utf-16")[:-1], None, "not valid utf-16"),
        (b"\xe9", "utf-8", "not valid utf-8"),
        (b"1", "klingon", "unknown encoding"),
        (b"1", "hex", "unknown encoding"),
    ],
)
def test_what_is_not_text_is_refused_with_its_cause(content, encoding, cause):
    with pytest.raises(InputError, match=cause):
        lines_of(content, encoding)


def test_what_is_not_a_readable_file_is_our_error(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match=f"cannot read .*{path.name}"):
            list(read_lines(path))
    with pytest.raises(InputTypeError):
        list(read_lines(3))


@pytest.mark.parametrize("ending", [b"", b"\n"])
def test_a_line_past_the_limit_is_refused(ending, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_LINE_LENGTH", "10")
    assert lines_of(b"0123456789" + ending) == ["0123456789"]
    with pytest.raises(LimitError, match="line 2"):
        lines_of(b"1\n0123456789x" + ending)


def test_lines_longer_than_a_block_come_whole():
    lines = ["λ" * 50_000, "", "x" * 16_383, "1", "μν" * 30_000]
    assert lines_of("\r\n".join(lines).encode()) == lines


def test_lines_come_before_the_stream_is_exhausted():
    stream = io.BytesIO(b"1\n" * 10**6)
    assert next(read_lines(stream)) == "1"
    assert stream.tell() < 10**5


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf"]), st.binary())
def test_any_bytes_give_printable_lines_or_our_error(mark, content):
    with suppress(EhrhartError):
        assert b"\r" not in "".join(lines_of(mark + content)).encode()
