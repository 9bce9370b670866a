"""Prints the verdict of Python's jsonschema on each of the values that come with a schema."""
import json
import sys

from jsonschema import Draft202012Validator

verdicts = []
for schema, samples in json.load(sys.stdin):
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    verdicts.append([validator.is_valid(values) for values in samples])
print(json.dumps(verdicts))
