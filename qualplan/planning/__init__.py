"""Project in, Plan out: obligations, who may stand for whom, sizing, solving."""
