"""Links stations, platforms and signals to other datasets. Start at `run.link_dataset`."""
