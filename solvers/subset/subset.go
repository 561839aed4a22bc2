package subset
