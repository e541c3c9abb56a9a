"""Tests of the translator that need Boogie."""
