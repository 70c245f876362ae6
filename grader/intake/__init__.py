"""Who handed in what: folders, platform downloads and sheets."""
