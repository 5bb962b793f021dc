from wayside.reports.lamp_plot import ink, plot_head


def test_a_dark_lamp_is_observed_and_a_hidden_one_is_not():
    samples = [(0, "G", 1), (1, "G", 1), (2, "D", 0), (3, "R", 0.5), (8, "G", 1), (9, "G", 1)]
    plot = plot_head(samples, 0, 9)
    assert plot.observed == "M0 21H400M800 21H1000"
    assert dict(plot.lit) == {ink("G"): "M0 20v-20H200v20zM800 20v-20H1000v20z", ink("R"): "M300 20v-10H400v10z"}


def test_a_head_never_seen_is_blank():
    plot = plot_head([], 0, 9)
    assert (plot.observed, plot.lit) == ("", ())


def test_a_blade_takes_the_color_of_its_lamp():
    assert ink("S45Y") == ink("Y") != ink("P45")
