// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#define MULTIRATE_API __attribute__((visibility("default")))
