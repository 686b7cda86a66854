"""The classic methods, each as its author wrote it. SI and rad/s; arrays broadcast."""
