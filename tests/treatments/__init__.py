"""Payroll, and the treatments that the law names."""
