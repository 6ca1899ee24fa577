"""Common service chains, as starting points for a request."""

CHAINS: dict[str, tuple[str, ...]] = {
    "Internet access": ("firewall", "nat"),
    "Web browsing": ("nat", "firewall", "proxy", "cache"),
    "Secure gateway": ("firewall", "dpi", "proxy"),
    "Content delivery": ("firewall", "cache"),
    "Voice call": ("nat", "firewall", "monitor", "firewall", "nat"),
    "Video streaming": ("firewall", "transcoder", "cache"),
    "Data centre front end": ("firewall", "ids", "load-balancer"),
    "Site-to-site VPN": ("firewall", "vpn", "wan-optimiser"),
    "Routing only": (),
}
