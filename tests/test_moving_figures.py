"""The figures that move, clicked in Chromium with no kernel and no network."""

import random

import pytest

import mps_nb as m
from mps_nb.plots import Frame, click_through, step_through

from .reference import Reference

BRIDGE = m.bridge()
HOSTILE = ["</script><img src=x>", 'it\'s "$x$" &amp;']


@pytest.fixture
def show(browser):
    contexts, errors = [], []

    def opened(*figures, scripts=True):
        contexts.append(browser.new_context(offline=True, java_script_enabled=scripts))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.set_content("".join(figure.html for figure in figures))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert errors == []


def letters_that_look(page, look):
    return set(page.locator(f"[data-look={look}] text:first-of-type").all_text_contents())


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def caption(page):
    return page.get_by_role("status").inner_text()


def test_clicks_build_exactly_the_feasible_words(show):
    truth = Reference(BRIDGE.matroid.ground, BRIDGE.matroid.rank, BRIDGE.poset.relations)
    page, rng, word = show(click_through(BRIDGE)), random.Random(0), ()
    for _ in range(25):
        if len(word) == 4:
            assert "basic" in caption(page)
            click(page, "Undo")
            word = word[:-1]
        options = [x for x in truth.ground if truth.can_follow(word, x)]
        assert letters_that_look(page, "available") == set(options)
        assert letters_that_look(page, "spanned") == truth.span(word) - set(word)
        click(page, x := rng.choice(truth.ground + options))
        word += (x,) * (x in options)
        assert letters_that_look(page, "chosen") == set(word)
    click(page, "Start again")
    assert letters_that_look(page, "chosen") == set()


def test_a_refused_letter_is_explained_and_the_keyboard_works(show):
    page = show(click_through(BRIDGE))
    page.get_by_role("button", name="t1").press("Enter")
    click(page, "s1")
    assert "Word: t1\n" in caption(page) and "s1 needs a1" in caption(page)


def test_two_figures_on_a_page_step_on_their_own(show):
    frames = [Frame("look", marked=["s3"], notes={"s3": "3/2"}), Frame("take", ["s3"], (), ["a2"])]
    page = show(*[step_through(BRIDGE, frames)] * 2)
    first, second = page.locator("mps-figure").all()
    assert first.get_by_role("button", name="Back").is_disabled()
    click(first, "Next")
    assert (caption(first), caption(second)) == ("2 of 2. take", "1 of 2. look")
    assert letters_that_look(first, "spanned") == {"a2"}
    assert first.get_by_role("button", name="Next").is_disabled()
    assert (first.get_by_text("3/2").count(), second.get_by_text("3/2").count()) == (0, 1)
    click(first, "Back")
    assert letters_that_look(first, "available") == {"s3"}


@pytest.mark.parametrize("scripts", [True, False])
def test_the_still_shows_only_where_scripts_do_not_run(show, scripts):
    page = show(click_through(m.Poset("ab", ["ab"])), scripts=scripts)
    assert page.locator("img").is_visible() != scripts
    assert page.locator("svg").is_visible() == scripts


def test_labels_stay_text(show):
    poset = m.Poset(HOSTILE, [HOSTILE])
    page = show(click_through(poset), step_through(poset, [Frame(HOSTILE[0], HOSTILE)]))
    first, second = page.locator("mps-figure").all()
    click(first, HOSTILE[0])
    assert HOSTILE[0] in caption(first) and HOSTILE[0] in caption(second)
    assert letters_that_look(second, "chosen") == set(HOSTILE)
    assert page.locator("img").count() == 2


@pytest.mark.parametrize(
    "frames, cause",
    [([], "at least one frame"), ([Frame("", ["zz"])], "'zz'"), ([Frame("", notes={7: 1})], "7")],
)
def test_bad_frames_are_refused(frames, cause):
    with pytest.raises(m.MPSError, match=cause):
        step_through(BRIDGE, frames)
