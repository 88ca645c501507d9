"""What computing stores."""
