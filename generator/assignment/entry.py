"""What every mapping in an assignment file has in common."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

from problem_bank.errors import did_you_mean

Name = Annotated[str, Field(min_length=1, max_length=200)]


class Entry(BaseModel):
    model_config = ConfigDict(frozen=True, str_strip_whitespace=True)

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
