"""A campaign in words: its status line, its report and its summary."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from shlex import quote

from dyngraph._fuzz.campaign.coordinator import Account, Campaign, Failure
from dyngraph._fuzz.campaign.findings import format_finding
from dyngraph._fuzz.campaign.shards import Target


def status(campaign: Campaign) -> str:
    """One line on how far it has come."""
    doing = "; shrinking" * any(shard.shrink for shard in campaign.running)
    return f"{campaign.elapsed:.0f} s: {_totals(campaign)}{doing}"


def report(campaign: Campaign) -> Iterator[str]:
    """The lines for each engine, then the totals. Only those of walks depend on the machine."""
    for target, account in campaign.accounts.items():
        if account.failures:
            for failure in account.failures:
                yield f"# {target} fails"
                yield from format_finding(failure.finding).splitlines()
        elif account.counted:
            yield from _passed(target, account)
        else:
            yield f"{target}: not fuzzed"
    # With one engine failing, the output is a trace.
    yield f"# total: {_totals(campaign)}"


def pace(campaign: Campaign) -> str:
    """The time that the counted rounds took."""
    accounts = campaign.accounts.values()
    cpu_seconds = sum(account.cpu_seconds for account in accounts)
    rate = sum(account.steps for account in accounts) / cpu_seconds if cpu_seconds else 0
    updates = sum(account.tally["updates"] for account in accounts) / (cpu_seconds or 1)
    return (
        f"{_many(sum(account.counted for account in accounts), 'round')} in "
        f"{campaign.elapsed:,.1f} s and {cpu_seconds:,.1f} CPU s: {rate:,.0f} steps per CPU second"
        + f", {updates:,.0f} of them updates"
        * (campaign.walks is not None)
    )


def advice(target: Target, failure: Failure) -> str:
    """What went wrong, and how to see it again."""
    finding, file = failure.finding, quote(str(failure.file))
    lines = [f"{target}: {finding.error}"]
    fuzz = f"dyngraph fuzz {target.problem} --algorithm {target.algorithm}"
    if not failure.saved:
        if finding.walk is not None:
            fuzz += " --walks" + f" --nodes {finding.walk}" * bool(finding.walk)
        return f"{lines[0]}\nto repeat it: {fuzz} --seed {finding.round_seed}"
    lines += [
        f"kept in {file}",
        f"to repeat it: {fuzz} --failures {quote(str(failure.file.parent))}",
    ]
    if failure.plain:
        run = f"dyngraph run {file} --algorithm {target.algorithm} --seed {finding.seed} --check"
        lines.append(f"or: {run}")
    return "\n".join(lines)


def _passed(target: Target, account: Account) -> Iterator[str]:
    tally, reached = account.tally, account.reached
    yield f"{target}: ok, {tally['updates']:,} updates and {tally['answers']:,} answers checked"
    if account.most_nodes:
        yield f"  {_many(tally['certificates'], 'certificate')}; up to {account.most_nodes:,} nodes"
    if tally["excused"]:
        yield f"  excused: {tally['excused']:,} wrong answers of 'no', after unlucky sampling"
    if reached:
        yield f"  reached: {', '.join(f'{branch} {tally[branch]:,}' for branch in reached)}"
    if missed := [branch for branch in account.rare_branches if branch not in reached]:
        yield f"  not reached: {', '.join(missed)}"


def _totals(campaign: Campaign) -> str:
    accounts = campaign.accounts.values()
    tally = sum((account.tally for account in accounts), Counter[str]())
    updates, answers = tally["updates"], tally["answers"]
    reached = sum(len(account.reached) for account in accounts)
    branches = sum(len(account.rare_branches) for account in accounts)
    return (
        f"{updates + answers:,} steps ({updates:,} updates, {answers:,} answers), "
        f"{reached} of {branches} rare branches, "
        f"{_many(sum(len(account.failures) for account in accounts), 'failure')}"
    )


def _many(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
