rules:
  # The workflow uses only GitHub's own actions and the official Rust image, by version.
  unpinned-uses:
    config:
      policies:
        actions/*: ref-pin
  unpinned-images:
    ignore: [release.yml]
