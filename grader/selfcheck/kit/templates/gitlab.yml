# Checks the answers on every push. The job's log and the pipeline's Tests tab show what was found.
check:
  image: python:3.13
  script:
    - pip install --quiet -r .grader/requirements.txt
    - grader check || true
    - grader check --format junit > report.xml
  artifacts:
    when: always
    reports:
      junit: report.xml
