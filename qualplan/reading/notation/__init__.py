"""Results as labs and makers print them."""
