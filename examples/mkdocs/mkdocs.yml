site_name: Flyback in MkDocs
# Instant navigation works only when this is the site's real address.
site_url: https://example.org/manual/

theme:
  name: material
  font: false
  features:
    - navigation.instant

# Copy the script from dist/package to docs/.
extra_javascript:
  - flyback.standalone.js
