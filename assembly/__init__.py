"""From amounts to records: parties merged, negatives dropped, minor amounts pooled, every peso accounted for."""
