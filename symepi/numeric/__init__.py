"""Floating-point and high-precision work: functions, integration, continuation."""
