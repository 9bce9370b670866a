"""Prints a formset as Django renders it or, given a posted body, what Django reads from that."""
import json
import sys

import django
from django import forms
from django.conf import settings
from django.http import QueryDict

settings.configure(USE_I18N=False, INSTALLED_APPS=[])
django.setup()


class Line(forms.Form):
    id = forms.IntegerField(widget=forms.HiddenInput, required=False)
    item = forms.CharField()
    # As a model's field with a callable default has it.
    count = forms.IntegerField(initial=1, show_hidden_initial=True)


Lines = forms.formset_factory(Line, extra=0)

if len(sys.argv) > 1:
    posted = Lines(QueryDict(sys.argv[1]), prefix="lines")
    result = {"valid": posted.is_valid(), "saved": posted.initial_form_count(), "rows": posted.cleaned_data}
    print(json.dumps({**result, "recounted": ["count" in form.changed_data for form in posted]}))
else:
    formset = Lines(initial=[{"id": 5, "item": "Pen"}, {"id": 6, "item": "Ink", "count": 2}], prefix="lines")
    row = '<div>{}<button type="button" data-vf-remove>Remove</button></div>'.format
    rows = "".join(row(form.as_p()) for form in formset)
    print(f"""{formset.management_form}<v-rows name="lines">{rows}<template>{row(formset.empty_form.as_p())}</template>
      <button type="button" data-vf-add>Add</button></v-rows>""")
