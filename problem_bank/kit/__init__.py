"""What a template is made of, and how one is drawn, solved, replayed and screened."""
