"""The certificate checker. It replays proofs and never searches for one."""
