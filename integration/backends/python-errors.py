"""Prints the body with which one of Python's frameworks refuses a post."""
import json
import sys

import django
from django.conf import settings

settings.configure(INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth"])
django.setup()

from django import forms
from django.http import JsonResponse, QueryDict


class Line(forms.Form):
    qty = forms.IntegerField()


def formset(body):
    lines = forms.formset_factory(Line, can_delete=True)(QueryDict(body))
    return JsonResponse(lines.errors, safe=False).content


def prefix(body):
    return Line(QueryDict(body), prefix="billing").errors.as_json().encode()


def rest_framework(_):
    from rest_framework import serializers, views, renderers

    return renderers.JSONRenderer().render(views.exception_handler(serializers.ValidationError({"email": "Taken."}), {}).data)


def fastapi(body):
    import asyncio
    from fastapi import FastAPI
    from pydantic import BaseModel

    class Member(BaseModel):
        age: int

    app = FastAPI()

    @app.post("/")
    def join(member: Member):
        pass

    sent = []

    async def receive():
        return {"type": "http.request", "body": json.dumps(QueryDict(body).dict()).encode()}

    async def send(message):
        sent.append(message.get("body", b""))

    request = {"type": "http", "method": "POST", "path": "/", "query_string": b"", "headers": [(b"content-type", b"application/json")]}
    asyncio.run(app(request, receive, send))
    return b"".join(sent)


print(globals()[sys.argv[1]](sys.argv[2]).decode())
