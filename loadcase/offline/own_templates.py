"""An instructor's own templates, made fit to hand to students."""

import ast
import sys
from collections.abc import Collection

from generator.assignment.loading import Assignment
from loadcase.offline.modules import LIBRARIES, imports_in
from loadcase.web.worker.contents import OwnTemplates
from problem_bank.catalogue import OWN_FOLDER, Catalogue, is_data
from problem_bank.errors import InputError
from problem_bank.kit.template import Template
from problem_bank.yaml_templates.pictures import apart, backdrop_of, together

_IN_A_BROWSER = {*sys.stdlib_module_names, *LIBRARIES, "problem_bank"}


def own_templates_of(assignment: Assignment, sources: dict[str, str], used: Collection[str]) -> OwnTemplates:
    """Those of these `sources` that hold the templates `used`, without the others that they may hold."""
    names = {name for template in used for name in assignment.catalogue.source_of(template)}
    own = OwnTemplates({}, [])
    for name in sorted(names):
        if is_data(name):
            text, picture = apart(sources[name])
            # Only its pixels go along: a photograph's file also says where it was taken.
            own.pictures.extend([backdrop_of(picture)] if picture else [])
            own.sources[name] = together(text, own.pictures[-1].data) if picture else text
        else:
            own.sources[name] = _narrowed(name, sources[name], used)
    return own


def _narrowed(name: str, source: str, used: Collection[str]) -> str:
    """Without its comments, and without whatever only its other templates need."""
    catalogue = Catalogue({name: source})
    templates = [catalogue.template(each) for each in catalogue.ids if catalogue.source_of(each)]
    wanted = [template for template in templates if template.id in used]
    module = ast.parse(source)
    if unwanted := [template for template in templates if not any(issubclass(one, template) for one in wanted)]:
        module.body = _needed(module.body, wanted, {template.__name__ for template in unwanted})
    narrowed = ast.unparse(module)
    left = Catalogue({name: narrowed})
    if left.broken or any(left.source_of(template.id) for template in unwanted):
        raise InputError(
            f"{OWN_FOLDER}/{name} also holds '{unwanted[0].id}', which students must not get, and the two cannot be "
            "taken apart. Give each template a file of its own."
        )
    if missing := sorted({each.partition(".")[0] for each in imports_in(narrowed)} - _IN_A_BROWSER):
        raise InputError(
            f"{OWN_FOLDER}/{name} imports {missing[0]}, which a browser does not have. "
            "Use only problem_bank and Python's standard library there."
        )
    return narrowed


def _needed(statements: list[ast.stmt], wanted: list[type[Template]], unwanted: set[str]) -> list[ast.stmt]:
    """A statement that defines names is kept if the wanted templates use one. Any other, unless it uses an unwanted."""
    names, kept = {template.__name__ for template in wanted}, set[ast.stmt]()

    def is_needed(statement: ast.stmt) -> bool:
        if defined := _defined_by(statement):
            return bool(defined & names)
        return not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)) and not (
            _names_in(statement, ast.Load) & unwanted
        )

    while new := {statement for statement in statements if statement not in kept and is_needed(statement)}:
        kept |= new
        names.update(*(_names_in(statement, ast.Load) for statement in new))
    return [statement for statement in statements if statement in kept]


def _defined_by(statement: ast.stmt) -> set[str]:
    match statement:
        case ast.ClassDef(name) | ast.FunctionDef(name):
            return {name}
        case ast.Assign() | ast.AnnAssign():
            return _names_in(statement, ast.Store)
    return set()


def _names_in(statement: ast.stmt, use: type[ast.expr_context]) -> set[str]:
    return {node.id for node in ast.walk(statement) if isinstance(node, ast.Name) and isinstance(node.ctx, use)}
