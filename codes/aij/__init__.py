"""The Japanese rules: the AIJ standards, the alteration guideline and the Enforcement Order. Values are in N and mm."""
