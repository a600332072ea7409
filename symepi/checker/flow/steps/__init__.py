"""The theorems that narrow down an attractor or a cycle. `narrowing` says what a step is."""
