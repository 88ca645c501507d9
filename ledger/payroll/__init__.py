"""What payroll entries say beyond their accounts: the workers' contributions, cesantías paid and average pay."""
