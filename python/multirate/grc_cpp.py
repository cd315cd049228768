# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields of a GRC block as C++, for the blocks' `cpp_templates`.

Fields hold Python, in which `samp_rate / 3` is no integer division and `2 ** 10` is legal. So
arithmetic on the flowgraph's variables is translated, and anything else is written as its value.
"""

from __future__ import annotations

import ast
import math
from typing import Any, Iterable

import numpy as np

Field = Any  # GRC's TemplateArg: as text it is the field's code, and calling it gives its value
Fields = Any  # Mako's context, which has a block's fields by their ids

CORE = "gr::multirate::core::"
_OPERATORS: dict[type, str] = {
    ast.Add: "({} + {})", ast.Sub: "({} - {})", ast.Mult: "({} * {})", ast.Div: "({} / {})",
    ast.FloorDiv: "std::floor({} / {})", ast.Pow: "std::pow({}, {})"}


def _literal(value: complex) -> str:
    if value.imag:
        return f"gr_complex({_literal(value.real)}, {_literal(value.imag)})"
    number = float(value.real)
    return repr(number) if math.isfinite(number) else f'std::stod("{number}")'


def _parsed(field: Field) -> tuple[ast.expr, set[str]]:
    """The field's code, and the names that exist in C++ too."""
    flowgraph = field._param.parent_flowgraph
    names = {block.name for block in flowgraph.get_variables() + flowgraph.get_parameters()}
    return ast.parse(str(field).strip(), mode="eval").body, names


def _arithmetic(node: ast.expr, names: set[str]) -> str | None:
    """In double precision; None for what has no plain C++ form."""
    if isinstance(node, ast.Constant) and isinstance(node.value, (int, float)):
        return _literal(node.value)
    if isinstance(node, ast.Name) and node.id in names:
        return f"static_cast<double>({node.id})"
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        operand = _arithmetic(node.operand, names)
        return operand and f"(-{operand})"
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        left, right = _arithmetic(node.left, names), _arithmetic(node.right, names)
        return left and right and _OPERATORS[type(node.op)].format(left, right)
    return None


def _braces(items: Iterable[str]) -> str:
    return "{ " + ", ".join(items) + " }"


def _is_scalar(field: Field) -> bool:
    """GRC makes a vector of a lone number."""
    return np.ndim(field._param.parent_flowgraph.evaluate(field._param.get_value() or "[]")) == 0


def _items(field: Field) -> list[str]:
    node, names = _parsed(field)
    values = [complex(value) for value in np.ravel(field())]
    nodes = node.elts if isinstance(node, (ast.List, ast.Tuple)) else [node] * _is_scalar(field)
    if len(nodes) != len(values):
        return [_literal(value) for value in values]
    return [(not value.imag and _arithmetic(each, names)) or _literal(value)
            for each, value in zip(nodes, values)]


def real(*fields: Field) -> str:
    return ", ".join(_arithmetic(*_parsed(field)) or _literal(field()) for field in fields)


def whole(*fields: Field) -> str:
    return ", ".join(f"std::lround({real(field)})" for field in fields)


def optional(field: Field, kind: str = "double") -> str:
    """For a field in which 0 means none."""
    return f"({real(field)} != 0 ? std::optional<{kind}>({real(field)}) : std::nullopt)"


def flag(field: Field) -> str:
    return "true" if field() else "false"


def text(value: Field) -> str:
    """Only letters, digits, spaces and underscores are left unescaped."""
    encoded = str(value() if callable(value) else value).encode()
    escaped = (chr(byte) if chr(byte).isascii() and (chr(byte).isalnum() or chr(byte) in "_ ")
               else f"\\{byte:03o}" for byte in encoded)
    return '"' + "".join(escaped) + '"'


def vector(field: Field, kind: str = "double") -> str:
    node, names = _parsed(field)
    if isinstance(node, ast.Name) and node.id in names and not _is_scalar(field):
        return f"std::vector<{kind}>(std::begin({node.id}), std::end({node.id}))"
    items = (f"static_cast<{kind}>({item})" for item in _items(field))
    return f"std::vector<{kind}>" + _braces(items)


def optional_vector(field: Field, kind: str) -> str:
    return vector(field, kind) if len(field()) else "std::nullopt"


def sections(field: Field) -> str:
    return _braces(_braces([_braces(map(_literal, row))]) for row in field())


def spec(fields: Fields, edges: str = "") -> str:
    """Whichever of a spec's fields the block has. `edges` replaces its passband and stopband."""
    def given(name: str) -> Field:
        return fields.get(name)

    def edge(name: str) -> str:
        return optional(given(name)) if given(name) else "std::nullopt"

    parts = [edges or f"{edge('passband')}, {edge('stopband')}",
             real(given("ripple_db"), given("attenuation_db"))]
    if given("optimize"):
        parts.append(f"{CORE}objective::{given('optimize')}")
    if given("optimize") and given("phase"):
        parts += [f"{CORE}phase_response::{given('phase')}", edge("max_latency")]
    return f"{CORE}spec" + _braces(parts)


def channels(fields: Fields) -> str:
    centres, rates = _items(fields["center_freqs"]), _items(fields["rates"])
    return _braces(f"{CORE}channel" + _braces([centre, rates[port % len(rates)], spec(fields)])
                   for port, centre in enumerate(centres))


def qmf_arguments(fields: Fields) -> str:
    tree = (vector(fields["depths"], "std::int64_t") if fields["tree"] == "pruned" else
            f"{CORE}qmf_tree_named({text(fields['tree'])}, {whole(fields['levels'])})")
    levels = real(fields["attenuation_db"], fields["transition"])
    filters = fields["taps"]() if fields["filter"] == "own" else str(fields["filter"])
    if isinstance(filters, str) or not hasattr(filters[0], "__len__"):
        filters = [filters]
    return f"{tree}, {CORE}qmf_filters" + _braces(
        f"{CORE}qmf_filter_named({text(each)}, {levels})" if isinstance(each, str) else
        "std::vector<double>" + _braces(map(_literal, each)) for each in filters)


def tag_options(fields: Fields) -> str:
    bursts, length, command = map(fields.get, ("bursts", "length_tag", "command_tag"))
    return _braces([flag(fields["rewrite_tags"]), flag(bursts) if bursts else "true",
                    text(length or "packet_len"), text(command or "cmd")])


def command(**changes: str) -> str:
    """A call that makes all these changes at once."""
    settings = "".join(f"the.{name} = {value}; " for name, value in changes.items())
    return f"apply([&] {{ gr::multirate::command the; {settings}return the; }}())"
