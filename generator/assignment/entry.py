"""What every mapping in an assignment file has in common."""

from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field, GetJsonSchemaHandler, TypeAdapter, model_validator
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, PydanticCustomError

from problem_bank.errors import did_you_mean

Name = Annotated[str, Field(min_length=1, max_length=200)]


class AssignmentMapping(BaseModel):
    model_config = ConfigDict(frozen=True, str_strip_whitespace=True, extra="forbid")
    #: The type of what may be written in place of the mapping.
    short_form: ClassVar[Any] = None

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        data = cls.spelt_out(data)
        if not isinstance(data, dict):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in data:
            if key not in known:
                context = {"key": key, "hint": did_you_mean(key, filter(str.isidentifier, known))}
                raise PydanticCustomError("unknown_key", "unknown key", context)
        return {key: value for key, value in data.items() if value is not None}

    @classmethod
    def spelt_out(cls, data: object) -> object:
        """The mapping that a short form stands for."""
        return data

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        mapping = handler(schema)
        return {"anyOf": [handler(TypeAdapter(cls.short_form).core_schema), mapping]} if cls.short_form else mapping
