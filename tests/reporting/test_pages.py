"""The pages, as text and in a real browser."""

import pytest

from grader.grading.result import Message, Override
from grader.intake.model import Student, UngradedFile
from grader.reporting.feedback_page import render_feedback
from grader.reporting.write import write_reports
from tests.helpers import machine
from tests.reporting.made_up import assignment, graded, result, wrong

MARKUP = "</script><img src=x onerror=hit=1>"


def feedback(answer, **settings):
    grades = graded({"s01": answer}, assignment(**settings))
    return render_feedback(grades.assignment, grades.students[0], grades.results)


@pytest.fixture
def show(page, tmp_path):
    """Open the index of some grades. Any script error, or any request but for a page, fails the test."""
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))

    def show(grades):
        write_reports(grades, tmp_path, jobs=1)
        page.goto((tmp_path / "index.html").as_uri())
        return page

    yield show
    assert faults == []


def listed_students(page):
    return page.locator("#table tbody th a").all_inner_texts()


@pytest.mark.parametrize(("level", "count"), [("verdict", 1), ("words", 4), ("hints", 5)])
def test_a_feedback_page_shows_no_more_than_its_level(level, count):
    secret = Message("For the instructor.", "instructor")
    text = feedback(wrong(feedback=(*wrong().feedback, secret)), feedback=level)
    ladder = ["It is wrong.", "A word is wrong.", "0011", "marked path", "Check q.", secret.text]
    assert [part for part in ladder if part in text] == ladder[:count]
    assert "<svg" in text


def test_a_feedback_page_has_the_reading_the_reason_and_both_scores():
    text = feedback(wrong(6, read_as="a DFA", score_reason="One edit away.", override=Override(2.5, "Nearly.")))
    for part in "Read as a DFA.", "One edit away.", "set this score to 6.", "The grader had given 2.5.", "Nearly.":
        assert part in text


def test_a_feedback_page_has_nothing_of_other_students(tmp_path):
    write_reports(graded({"s01": wrong(group="shared"), "other": wrong(group="shared")}), tmp_path)
    text = (tmp_path / "feedback/s01.html").read_text(encoding="utf-8")
    assert not [part for part in ("other", "shared", "index.html") if part in text]


def test_sort_search_and_follow_a_link(show):
    late = Student(id="s#3 100%", name="Zoë Student", late=True)
    page = show(graded({"s2": wrong(9), "s10": result("correct"), late: wrong(1), "s40": result("undecided")}))
    assert listed_students(page) == ["s2", "s10", late.id, "s40"]
    page.get_by_role("button", name="Total").click()
    assert listed_students(page) == ["s40", late.id, "s2", "s10"]
    page.get_by_role("button", name="Total").click()
    assert listed_students(page) == ["s10", "s2", late.id, "s40"]
    for query, found in [("correct", ["s10"]), ("nobody", []), ("late", [late.id]), ("ZOE", [late.id])]:
        page.get_by_label("Search students").fill(query)
        assert listed_students(page) == found
    page.locator("#table").get_by_role("link").click()
    page.wait_for_url("**/feedback/*")
    assert "Feedback for Zoë Student" in page.inner_text("header")
    assert page.locator(".drawing svg").is_visible()


def test_markup_in_names_states_and_labels_stays_text(show):
    drawn = machine("<b>p</b> < <i>q</i>", "<b>p</b>", "<i>q</i>", alphabet="<")
    texts = {"file": MARKUP, "read_as": MARKUP, "score_reason": MARKUP, "override": Override(0, MARKUP)}
    answer = wrong(word="<", machine=drawn, feedback=(Message(MARKUP, excerpt=MARKUP),), **texts)
    student = Student(id=MARKUP, name=MARKUP, notes=(MARKUP,))
    ungraded = (UngradedFile(file=MARKUP, reason=MARKUP),)
    page = show(graded({student: answer}, assignment(MARKUP, prompt=MARKUP), ungraded=ungraded, notes=(MARKUP,)))
    page.locator("#table td button").click()
    assert f"Read as {MARKUP}." in page.inner_text(".detail")
    assert listed_students(page) == [MARKUP]
    for follow in True, False:
        assert page.locator("img, i, svg b").count() == 0
        assert page.evaluate("window.hit") is None
        assert {"<b>p</b>", "<i>q</i>", "<"} <= set(page.locator(".drawing text").all_text_contents())
        if follow:
            page.locator("#table").get_by_role("link").click()
            page.wait_for_url("**/feedback/*")
    assert page.inner_text("pre") == MARKUP


def test_the_index_opens_with_what_needs_a_person_and_hides_no_message(show):
    rows = {f"s{n}": wrong(group="common") for n in range(3)}
    rows = {"rare": wrong(word="1", group="rare"), **rows, "u": result("undecided"), "i": result("invalid")}
    rows["settled"] = result("undecided", score=4, override=Override(None))
    ungraded = (UngradedFile(file="scan.pdf", reason="It fits no problem."),)
    page = show(graded(rows, assignment(feedback="verdict"), ungraded=ungraded))
    first = " ".join(page.locator("section").first.inner_text().split())
    for part in "The spec may be what is wrong", "Undecided 1", "Invalid 1", "scan.pdf", "4 in place of undecided":
        assert part in first
    assert page.locator(".group summary > b").all_inner_texts() == ["3 students", "1 student"]
    assert page.locator(".totals rect title").all_text_contents() == [
        "1 student: 0 to under 1",
        "4 students: 2 to under 3",
        "1 student: 4 to under 5",
    ]
    page.locator("#table td button").first.click()
    assert "Check q." in page.inner_text(".detail")


def test_a_large_class_is_paged_and_its_lists_are_capped(show):
    page = show(graded({f"s{n}": result("invalid") for n in range(230)}))
    assert page.locator("#attention li").last.text_content() == "The other 30 are in details.csv."
    page.get_by_role("button", name="Next").click()
    assert listed_students(page) == [f"s{n}" for n in range(50, 100)]
    page.get_by_label("Search students").fill("s229")
    assert listed_students(page) == ["s229"]


def test_no_page_scrolls_sideways_on_a_phone(show, page):
    page.set_viewport_size({"width": 360, "height": 700})
    long = "01" * 100
    answer = wrong(word=long, file=long, feedback=(Message("Here.", excerpt=f"{long}\n^"),))
    show(graded({long: [answer] * 12}))
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.locator("#table").get_by_role("link").click()
    page.wait_for_url("**/feedback/*")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
