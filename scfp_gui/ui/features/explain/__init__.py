"""Why a request was rejected, why it went where it did, and where more capacity would pay."""
