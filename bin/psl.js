#!/usr/bin/env -S node --stack-size=7600 --min-semi-space-size=16
require("../dist/launch.cjs").launch();
