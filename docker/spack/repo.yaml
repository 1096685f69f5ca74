repo:
  namespace: epochal
