package bounds
