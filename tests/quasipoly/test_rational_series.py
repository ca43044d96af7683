from ehrhart_cg.quasipoly.rational_series import expand, reduce


def test_parts_up_to_ten_give_the_partition_numbers():
    series = expand([([(0,)], [(k,) for k in range(1, 11)])], 10, lambda done, total: None)
    assert list(series.values()) == [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42]


def test_even_and_odd_powers_reduce_to_the_geometric_series():
    halves = [([(0,)], [(2,)]), ([(1,)], [(2,)])]
    assert reduce(halves) == ({(0,): 1}, [{(0,): 1, (1,): -1}])
