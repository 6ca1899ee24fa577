site_name: SCFP
site_description: A desktop workbench for service chain and function placement
# The built site works from a folder, with no network.
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 2
extra_css: [site.css]

# The table on the first page lists the same, for the manual in the window.
nav:
  - Start:
      - Introduction: index.md
      - Glossary: glossary.md
  - Students:
      - Why was it rejected?: student.md
      - Reading a run: reading.md
      - Drawing and editing: editing.md
  - Researchers:
      - Is my algorithm better?: researcher.md
      - Your own algorithms: plugins.md
      - Comparing: comparing.md
      - Sweeps: experiments.md
      - Learning agents: learning.md
      - The papers, reproduced: reproductions.md
  - Planners:
      - What should we buy?: planner.md
      - Importing: importing.md
      - Instances and services: deploying.md
      - Failures and upgrades: what-if.md
      - Reports and exports: exporting.md
  - Reference:
      - The window: window.md
      - The model and its files: model.md
      - Algorithms: algorithms.md
      - Generators: generators.md
      - The command line: command-line.md
      - Performance: performance.md
      - Gallery: gallery.md
  - The code:
      - Python: python.md
      - API reference: api.md
      - Architecture: architecture.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences
  - toc:
      permalink: "#"
      toc_depth: 3

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            heading_level: 3
            show_root_toc_entry: false
            show_source: false
            show_bases: false
            filters: ["!^_"]
