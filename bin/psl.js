#!/usr/bin/env -S node --stack-size=7680 --min-semi-space-size=16
require("../dist/launch.cjs").launch();
