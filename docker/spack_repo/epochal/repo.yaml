repo:
  namespace: epochal
  api: v2.0
