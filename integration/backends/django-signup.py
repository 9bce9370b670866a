"""Answers one request with the manual's views, and prints the status and the body."""
import json
import sys

import django
from django.conf import settings

settings.configure(USE_I18N=False, DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}})
django.setup()

from django import forms
from django.db import connection, models
from django.http import HttpResponse, JsonResponse
from django.test import RequestFactory


class Member(models.Model):
    name = models.CharField(max_length=20, unique=True)
    email = models.EmailField()

    class Meta:
        app_label = "club"


class MemberForm(forms.ModelForm):
    class Meta:
        model = Member
        fields = ["name", "email"]

    def clean(self):
        if "email" in self.errors:
            raise forms.ValidationError("Nothing was saved.")
        return super().clean()


with connection.schema_editor() as editor:
    editor.create_model(Member)
Member.objects.create(name="ada", email="ada@example.com")

views, view, method, address, body = sys.argv[1:]
exec(views)
response = globals()[view](RequestFactory().generic(method, address, body, "application/x-www-form-urlencoded"))
print(json.dumps([response.status_code, response.content.decode()]))
