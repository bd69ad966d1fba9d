- id: globsight
  name: globsight
  description: Finds mistakes in glob patterns.
  entry: globsight check
  language: node
  # Deleting or renaming any file can leave a pattern elsewhere with nothing to match.
  pass_filenames: false
  always_run: true
