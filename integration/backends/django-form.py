"""Prints a form as Django renders it."""
import django
from django import forms
from django.conf import settings

settings.configure(USE_I18N=False, INSTALLED_APPS=[])
django.setup()


class Order(forms.Form):
    name = forms.CharField(max_length=20, help_text="As on your card.")
    email = forms.EmailField()
    size = forms.ChoiceField(choices=[("s", "Small"), ("l", "Large")], widget=forms.RadioSelect)
    town = forms.ChoiceField(choices=[("", "---"), ("leeds", "Leeds")])
    count = forms.IntegerField(min_value=1)
    note = forms.CharField(widget=forms.Textarea(attrs={"rows": 2}))
    terms = forms.BooleanField(label="I accept the terms")
    source = forms.CharField(widget=forms.HiddenInput, initial="web")


if __name__ == "__main__":
    import sys

    print(getattr(Order(), sys.argv[1])())
