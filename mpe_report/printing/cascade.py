"""The CSS cascade for print: which rules of the HTML's style sheets apply to an element."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import cssselect2
import tinycss2

FORCED_BREAKS = {"page", "always", "left", "right", "recto", "verso"}
AVOIDED_BREAKS = {"avoid", "avoid-page"}
_COMMA_BETWEEN_SELECTORS = re.compile(r",(?![^(\[]*[)\]])")


class Declaration(NamedTuple):
    name: str
    value: str
    is_important: bool


@dataclass(eq=False)
class Rule:
    declarations: tuple[Declaration, ...]
    selector: str = ""
    is_default: bool = False


class Sheets:
    def __init__(self, defaults: str = "", only: Collection[str] = ()) -> None:
        """`defaults` is a browser's own sheet. Naming the `only` properties wanted saves compiling others."""
        self._matcher, self._only = cssselect2.Matcher(), only
        self.font_faces: list[Rule] = []
        self.pages: dict[tuple[str, str], list[Rule]] = defaultdict(list)  # by selector and margin box
        self._add_rules(tinycss2.parse_stylesheet(defaults), is_default=True)

    def add(self, css: str, media: str = "") -> None:
        if is_for_print(media):
            self._add_rules(tinycss2.parse_stylesheet(css, skip_comments=True))

    def matching(self, element: cssselect2.ElementWrapper) -> dict[str | None, list[Rule]]:
        """The rules of an element, under None, and of each of its pseudo-elements, weakest first."""
        found = defaultdict(list)
        for *_, pseudo, rule in sorted(self._matcher.match(element), key=lambda each: not each[3].is_default):
            found[pseudo].append(rule)
        return found

    def _add_rules(self, rules: list[Any], is_default: bool = False) -> None:
        for rule in (each for each in rules if getattr(each, "content", None)):
            prelude = tinycss2.serialize(rule.prelude).strip()
            match getattr(rule, "lower_at_keyword", None):
                case None:
                    self._add_selectors(prelude, rule_of(rule.content).declarations, is_default)
                case "media" if is_for_print(prelude):
                    self._add_rules(tinycss2.parse_rule_list(rule.content))
                case "font-face":
                    self.font_faces.append(rule_of(rule.content))
                case "page":
                    self._add_page(prelude, rule.content)

    def _add_selectors(self, prelude: str, declarations: tuple[Declaration, ...], is_default: bool) -> None:
        if self._only and not any(each.name in self._only for each in declarations):
            return
        for text in _COMMA_BETWEEN_SELECTORS.split(prelude):
            with suppress(cssselect2.SelectorError):
                for selector in cssselect2.compile_selector_list(text):
                    self._matcher.add_selector(selector, Rule(declarations, text, is_default))

    def _add_page(self, selector: str, content: Any) -> None:
        self.pages[selector, ""].append(rule_of(content))
        for box in tinycss2.parse_blocks_contents(content):
            if box.type == "at-rule" and box.content is not None:
                self.pages[selector, box.lower_at_keyword].append(rule_of(box.content))


def rule_of(content: Any) -> Rule:
    """From the text of a `style` attribute, or the tokens between braces."""
    declarations = (
        # page-break-after is the old name of break-after.
        Declaration(each.lower_name.removeprefix("page-"), tinycss2.serialize(each.value), each.important)
        for each in tinycss2.parse_blocks_contents(content, skip_comments=True)
        if each.type == "declaration"
    )
    return Rule(tuple(declarations))


def cascaded(rules: Iterable[Rule]) -> list[Declaration]:
    """In the order to apply them: variables first, and important declarations last."""
    declarations = (each for rule in rules for each in rule.declarations)
    return sorted(declarations, key=lambda each: (not each.name.startswith("--"), each.is_important))


def is_for_print(media: str) -> bool:
    """As WeasyPrint reads it: a query with a condition is for browsers."""
    return any(query.strip().lower() in ("", "all", "print") for query in media.split(","))
