# yaml-language-server: $schema=qualplan.schema.json
# Check the columns below, then:  qualplan plan project.yaml -o out
format: 1
title: Qualification plan
document: {number: QP-001, revision: A, reason: First qualification}
rules: {{ rules | quoted }}

tables:
  - file: {{ file | quoted }}
{% if sheet %}
    sheet: {{ sheet | quoted }}
{% endif %}
{% if proposals %}
    columns:
{% for one in proposals %}
{% set target = (one.attribute or "?") ~ (" [" ~ one.unit ~ "]" if one.unit else "") %}
      {{ "# " if one.doubt or not one.attribute }}{{ one.header | quoted }}: {{ target | quoted }}{{ "   # " ~ one.doubt.split() | join(" ") if one.doubt }}
{% endfor %}
{% endif %}
{% if missing %}
    # The rules still need to know these. Add a column for each, or one value for every product below. Until then it
    # is unknown, and no similarity is claimed on it.
    # defaults:
{% for name, hint in missing %}
    #   {{ name }}:   # {{ hint }}
{% endfor %}
{% endif %}
