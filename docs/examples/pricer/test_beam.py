from seqmatch_beam import BeamPricer

from seqmatch.testing import check_pricer


def test_contract():
    check_pricer(BeamPricer())
