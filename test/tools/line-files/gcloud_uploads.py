"""For each folder named on a line of standard input, prints as JSON what the Cloud SDK would upload from it.

The argument is the SDK's top folder. This imports one of its modules and runs no gcloud command.
"""
import json
import os
import sys

sys.dont_write_bytecode = True
sys.path[:0] = [os.path.join(sys.argv[1], 'lib'), os.path.join(sys.argv[1], 'lib', 'third_party')]

from googlecloudsdk.command_lib.util.gcloudignore import FileChooser

for line in sys.stdin:
    folder = line.rstrip('\n')
    chooser = FileChooser.FromFile(os.path.join(folder, '.gcloudignore'))
    print(json.dumps(list(chooser.GetIncludedFiles(folder, include_dirs=False))), flush=True)
