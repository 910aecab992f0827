project = "Flyback in Sphinx"

# Copy the script from dist/package to _static/.
html_static_path = ["_static"]
html_js_files = ["flyback.standalone.js"]
