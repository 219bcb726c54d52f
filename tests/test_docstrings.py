"""``help()`` is enough: each public name has a docstring that is complete, and its examples run."""

import dataclasses
import doctest
import enum
import inspect
import re
from functools import cached_property

import pytest

import dropin_lp
from dropin_lp import Model, formats
from dropin_lp.core.options import DEFAULTS, OPTION_NAMES


def is_native(item):
    module = getattr(item, "__module__", None) or ""
    return module.startswith("dropin_lp.") and not module.startswith("dropin_lp.adapters")


def members(kind):
    """Its public methods and properties, also those that it inherits from our own classes."""
    for base in filter(is_native, kind.__mro__):
        for name, member in vars(base).items():
            is_code = inspect.isfunction(member) or isinstance(member, property | cached_property)
            if is_code and not name.startswith("_"):
                yield f"{kind.__name__}.{name}", member


def public_items():
    names = {
        name: getattr(module, name) for module in (dropin_lp, formats) for name in module.__all__
    }
    for name, item in names.items():
        if is_native(item):
            yield name, item
            yield from members(item) if inspect.isclass(item) else ()


ITEMS = dict(public_items())


def section(item, title):
    """The entries of a section of a NumPy-style docstring: each name, with its type and text."""
    text = inspect.cleandoc(item.__doc__ or "")
    found = re.search(rf"(?ms)^{title}\n-+\n(.*?)(?=^\S[^\n]*\n---|\Z)", text)
    entries = re.findall(r"(?m)^\*{0,2}(\w+)(.*)\n    \S", found[1]) if found else []
    return dict(entries)


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def expected_sections(item):
    if inspect.isfunction(item):
        return {"Parameters": parameters(item)}
    if not inspect.isclass(item):
        return {}
    if issubclass(item, enum.Enum):
        return {"Attributes": list(item.__members__)}
    if dataclasses.is_dataclass(item):
        return {"Attributes": [field.name for field in dataclasses.fields(item)]}
    if issubclass(item, tuple):
        return {"Attributes": list(item._fields)}
    return {"Parameters": parameters(item.__init__) if inspect.isfunction(item.__init__) else []}


def faults(item):
    found = [] if (item.__doc__ or "").strip() else ["no docstring"]
    for title, names in expected_sections(item).items():
        wanted = [name for name in names if not name.startswith("_")]
        if list(section(item, title)) != wanted:
            found.append(f"{title} must list {wanted}")
    returns = inspect.isfunction(item) and item.__annotations__.get("return") not in (None, "None")
    return found + ["no Returns"] * (returns and not section(item, "Returns"))


def test_the_search_for_public_names_finds_each_kind():
    wanted = "Model", "Model.add_rows", "Model.n_rows", "ExactSolution.x", "read_all", "Status"
    assert set(wanted) <= set(ITEMS)


@pytest.mark.parametrize("name", ITEMS)
def test_the_docstring_is_complete(name):
    assert faults(ITEMS[name]) == []


def test_an_incomplete_docstring_is_noticed():
    def bare(): ...

    def stale(a, b) -> int:
        """Add.

        Parameters
        ----------
        a : int
            The first.
        """

    assert faults(bare) == ["no docstring"]
    assert faults(stale) == ["Parameters must list ['a', 'b']", "no Returns"]


def test_solve_documents_each_option_with_its_default():
    documented = section(Model.solve, "Other Parameters")
    assert sorted(documented) == sorted(OPTION_NAMES)
    for name, kind in documented.items():
        default = getattr(DEFAULTS, name)
        if default in (None, float("inf")):
            assert kind.endswith("optional")
        else:
            assert eval(kind.partition("default ")[2]) == default, name


@pytest.mark.parametrize("name", [name for name in ITEMS if ">>>" in (ITEMS[name].__doc__ or "")])
def test_the_examples_run(name):
    test = doctest.DocTestParser().get_doctest(ITEMS[name].__doc__, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
