import pytest

from generator.papers.layout import Copy, PageCode, PagePlace, Printed, printing_of

FIRST = [(PagePlace("answer", "1a", 92, 80.3, 44, 12),), (PagePlace("working", "1", 20, 27, 170, 243),)]
MOVED = [(PagePlace("answer", "1a", 92, 95, 44, 12),), FIRST[1]]


def test_a_code_reads_back_and_no_other_text_does():
    code = PageCode("7GQK", "K7QP2M", 17, "A2ZX", 3)
    assert code.text == "LC:7GQK:K7QP2M:17:A2ZX:3"
    assert PageCode.read(code.text) == code
    assert not any(map(PageCode.read, ["K7QP2M", "", f"{code.text}:1", "LC:7GQK:K7QP2M:17:A2ZX:0"]))


@pytest.fixture
def printed():
    ada, ben = Copy("K7QP2M", "0101"), Copy("K7QP2M", "0102")
    printed = Printed("7GQK", [ada, ben])
    printed.record([(ada, FIRST), (ben, FIRST)])
    printed.record([(ada, MOVED)])
    return printed


def test_a_reprint_keeps_the_earlier_pages_and_like_pages_are_stored_once(printed):
    for pages in (FIRST, MOVED):
        code = PageCode("7GQK", "K7QP2M", 1, printing_of("0101", pages), 1)
        assert printed.pages(printed.copy_of(code), code.printing) == pages
    assert len(printed.layouts) == 3


@pytest.mark.parametrize(
    "change", [{"edition": "AAAA"}, {"variant": "A2AA2A"}, {"copy": 0}, {"copy": 1}, {"copy": 3}, {"page": 3}]
)
def test_a_page_that_was_not_printed_belongs_to_no_copy(printed, change):
    code = PageCode("7GQK", "K7QP2M", 2, printing_of("0102", FIRST), 2)
    assert printed.copy_of(code).student == "0102"
    assert printed.copy_of(code._replace(**change)) is None
