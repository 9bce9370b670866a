"""Answers one post with the manual's view, and prints the status and the body."""
import json
import sys

import django
from django.conf import settings

settings.configure()
django.setup()

from django.test import RequestFactory

view, body = sys.argv[1:]
exec(view)
response = order(RequestFactory().generic("POST", "/order", body, "application/x-www-form-urlencoded"))
print(json.dumps([response.status_code, response.content.decode()]))
